package mcx.lms.directory;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Party}. Reads project it into that record. */
@Entity
@Table(name = "party")
@DynamicUpdate
class PartyRow {
  /** The select clause that makes a {@link Party} from the row {@code p}. */
  static final String SELECT_PARTY =
      "select new mcx.lms.directory.Party(p.id, p.serverId, p.mcpttId, p.mcvideoId, p.mcdataId,"
          + " p.name, p.organisation, p.sharesLocation, p.kind) ";

  @Id
  @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "party_sequence")
  @SequenceGenerator(name = "party_sequence", sequenceName = "party_sequence", allocationSize = 100)
  private long id;

  private @Nullable String serverId;
  private @Nullable String mcpttId;
  private @Nullable String mcvideoId;
  private @Nullable String mcdataId;
  private @Nullable String name;
  private @Nullable String organisation;
  private boolean sharesLocation = true;
  private @Nullable String kind;

  /** The distinct ids again, as the index that finds a party and keeps each id to one. */
  @ElementCollection
  @CollectionTable(name = "party_uri", joinColumns = @JoinColumn(name = "party_id"))
  @Column(name = "uri", nullable = false)
  private Set<String> uris = new HashSet<>();

  protected PartyRow() {}

  void apply(PartyEntry entry) {
    serverId = uriOr(entry.serverId(), serverId);
    mcpttId = uriOr(entry.userIds().get(McService.MCPTT), mcpttId);
    mcvideoId = uriOr(entry.userIds().get(McService.MCVIDEO), mcvideoId);
    mcdataId = uriOr(entry.userIds().get(McService.MCDATA), mcdataId);
    name = entry.name() == null ? name : entry.name();
    organisation = entry.organisation() == null ? organisation : entry.organisation();
    sharesLocation = requireNonNullElse(entry.sharesLocation(), sharesLocation);
    if (entry.kind() != null) {
      kind = entry.kind().isEmpty() ? null : entry.kind();
    }
    List<String> current = McId.uris(toParty().ids());
    uris.retainAll(current);
    uris.addAll(current);
  }

  private static @Nullable String uriOr(@Nullable McId id, @Nullable String otherwise) {
    return id == null ? otherwise : id.uri();
  }

  Party toParty() {
    return new Party(
        id, serverId, mcpttId, mcvideoId, mcdataId, name, organisation, sharesLocation, kind);
  }
}
