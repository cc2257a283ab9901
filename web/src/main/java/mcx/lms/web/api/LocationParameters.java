package mcx.lms.web.api;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.UUID;
import mcx.lms.geography.Position;
import mcx.lms.geography.Shape;
import mcx.lms.identity.McId;
import mcx.lms.identity.Targets;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.web.input.Value;
import mcx.lms.web.model.TargetLists;
import org.jspecify.annotations.Nullable;

/** Whose latest locations a query asks for, and within which circle or named area. */
public class LocationParameters {
  @QueryParam("mcServiceId")
  private List<McId> users = List.of();

  @QueryParam("groupId")
  private List<McId> groups = List.of();

  @QueryParam("functionalAlias")
  private List<McId> aliases = List.of();

  @QueryParam("latitude")
  private @Nullable Value latitude;

  @QueryParam("longitude")
  private @Nullable Value longitude;

  @QueryParam("radiusMetres")
  private @Nullable Value radiusMetres;

  @QueryParam("areaId")
  private @Nullable Value areaId;

  @Nullable UUID areaId() {
    return areaId == null ? null : areaId.uuid();
  }

  Targets targets() {
    Targets targets = new TargetLists(users, groups, aliases).targets();
    if (targets.isEmpty() && areaId == null && near() == null) {
      throw Refusal.invalid(
          "mcServiceId",
          "name an mcServiceId, a groupId, a functionalAlias, an areaId or a circle");
    }
    return targets;
  }

  /** The circle's three numbers come together, or not at all. */
  Shape.@Nullable Circle near() {
    if (latitude == null && longitude == null && radiusMetres == null) {
      return null;
    }
    double north = given("latitude", latitude).degrees();
    double east = given("longitude", longitude).degrees();
    double radius = given("radiusMetres", radiusMetres).number();
    return new Shape.Circle(new Position(north, east), radius);
  }

  private static Value given(String name, @Nullable Value value) {
    if (value == null) {
      throw Refusal.invalid(name, "is required");
    }
    return value;
  }
}
