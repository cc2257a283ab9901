package mcx.lms.web.spreadsheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import mcx.lms.administration.DirectoryLists;
import mcx.lms.administration.ImportedUser;
import mcx.lms.directory.Party;
import mcx.lms.directory.PartyEntry;
import mcx.lms.identity.McId;
import mcx.lms.identity.McService;
import mcx.lms.web.export.Sheet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserSheetTest {

  private static List<PartyEntry> read(byte[] file, String charset) {
    return new UserSheet(SheetText.of(file, charset).text())
        .into(users -> users.stream().map(ImportedUser::entry).toList());
  }

  private static PartyEntry user(String name) {
    return new PartyEntry(null, Map.of(McService.MCPTT, new McId("sip:a@x")), name, null, false);
  }

  @Provide
  Arbitrary<String> encodings() {
    return Arbitraries.of("UTF-8", "+UTF-8", "+UTF-16LE", "+UTF-16BE", "UTF-16LE", "windows-1252");
  }

  @Provide
  Arbitrary<String> separators() {
    return Arbitraries.of(",", ";", "\t");
  }

  @Provide
  Arbitrary<String> preambles() {
    return Arbitraries.of("", "\n\n", "Staff, as of March\n", "Staff~~\n~~\n", "sep=~\n");
  }

  @Property(seed = "1", tries = 300)
  void howeverItWasSavedItReadsAsTheCleanFileDoes(
      @ForAll("encodings") String encoding,
      @ForAll("separators") String separator,
      @ForAll("preambles") String preamble,
      @ForAll boolean windowsLines,
      @ForAll boolean shouted) {
    String header = shouted ? " MCPTT ID ~NAME~SHARES_LOCATION~" : "mcpttId~name~sharesLocation";
    String text =
        (preamble
                + header
                + "\n\nsip:a@x~\"Jos\u00e9 \"\"Pepe\"\"; M\u00fcller, Jr\"~"
                + (shouted ? "FALSE" : "false")
                + "\n~~\n")
            .replace("~", separator)
            .replace("\n", windowsLines ? "\r\n" : "\n");
    byte[] file =
        ((encoding.startsWith("+") ? "\ufeff" : "") + text)
            .getBytes(Charset.forName(encoding.replace("+", "")));
    assertThat(read(file, null)).containsExactly(user("Jos\u00e9 \"Pepe\"; M\u00fcller, Jr"));
  }

  @Property(seed = "2", tries = 300)
  void anyNameSurvivesAnExportAndNoCellStartsAFormula(
      @ForAll
          @StringLength(min = 1, max = 8)
          @net.jqwik.api.constraints.Chars({'=', '+', '-', '@', '\'', ';', ',', '"', 'a'})
          String name)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Sheet<DirectoryLists.User> sheet = new Sheet<>(file, UserSheet.COLUMNS, UserSheet::cells);
    sheet.write(
        List.of(
            new DirectoryLists.User(
                new Party(1, null, "sip:a@x", null, null, name, null, false, null),
                List.of(),
                List.of())));
    sheet.finish();
    assertThat(file.toString(UTF_8)).doesNotContainPattern("(x,,,\"?|;)[=+@-]");
    assertThat(read(file.toByteArray(), null)).containsExactly(user(name));
  }

  @Test
  void anotherCodePageIsNamed() {
    assertThat(
            read(
                "mcpttId;name;sharesLocation\nsip:a@x;\u0141\u00f3d\u017a;no"
                    .getBytes(Charset.forName("windows-1250")),
                "windows-1250"))
        .containsExactly(user("\u0141\u00f3d\u017a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "mcpttId,sharesLocaton~sip:a@x,no|row 1, column sharesLocaton: is not a known column",
        "mcpttId,name~sip:a@x,Smith, John|row 2, column 3: has no heading",
        "mcpttId,name~~sip:a@x,\"open|row 3: has a quote",
        "name~Smith|No header was found",
        "mcpttId,name~,Smith|row 2, column mcpttId: a user needs",
        "PK\3\4x|This is a workbook"
      })
  void aFaultSaysWhereAndWhat(String file, String start) {
    assertThatThrownBy(() -> read(file.replace('~', '\n').getBytes(UTF_8), null))
        .hasMessageStartingWith(start);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, \u0418\u0432\u0430\u043d",
    "GBK, \u738b\u4f1f",
    "windows-31j, \u30bf\u30ca\u30ab",
    "ISO-8859-1, Zo\u00c3\u00ab \u00ff"
  })
  void bytesThatAreNotWesternAreNeverGuessedAt(String charset, String name) {
    byte[] file = ("mcpttId;name\r\nsip:a@x;" + name).getBytes(Charset.forName(charset));
    assertThatThrownBy(() -> read(file, null)).hasMessageContainingAll("line 2", "charset=");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250, \u0141ukasz Wa\u0142\u0119sa Wi\u015bniewski D\u0105browski D\u0119bski Kami\u0144ski Dvo\u0159\u00e1k Ji\u0159\u00ed N\u011bmec Ku\u010dera Novotn\u00fd R\u016f\u017ei\u010dka Petrovi\u0107 Kova\u010d Sz\u0151ke Sz\u0171cs \u015etefan Br\u0103ila \u010eurica",
    "windows-1254, Y\u0131lmaz \u015eahin Do\u011fan \u0130brahim",
    "windows-1257, B\u0113rzi\u0146\u0161 \u0160ar\u016bnas \u017dukauskas",
    "windows-1251, \u041b\u0438 \u041a\u0438\u043c",
    "windows-1253, \u039d\u03af\u03ba\u03bf\u03c2",
    "windows-1255, \u05d3\u05df",
    "windows-1256, \u0639\u0644\u064a"
  })
  void namesInAnotherCodePageAreRefusedOneByOne(String charset, String names) {
    for (String name : names.split(" ")) {
      byte[] file = ("mcpttId;name\r\nsip:a@x;" + name).getBytes(Charset.forName(charset));
      assertThatThrownBy(() -> read(file, null), name)
          .hasMessageContainingAll("line 2", "charset=");
    }
  }

  @Test
  void westernNamesInOneListAreAllRead() {
    for (String name :
        "M\u00fcller Wei\u00df Jos\u00e9 Mu\u00f1oz Ib\u00e1\u00f1ez Jo\u00e3o Gon\u00e7alves Concei\u00e7\u00e3o Sim\u00f5es In\u00eas Genevi\u00e8ve Mich\u00e8le No\u00ebl Lo\u00efc Beno\u00eet Lef\u00e8vre Fran\u00e7oise Leb\u0153uf Niccol\u00f2 Mos\u00e8 Bj\u00f8rn S\u00f8ren H\u00f8eg \u00c6r\u00f8 S\u00e6ther \u00c5sa P\u00e4\u00e4j\u00e4rvi V\u00e4is\u00e4nen \u0160imon Zo\u00eb O\u2019Brien M\u00aa Gu\u00f0r\u00fan_J\u00f3nsd\u00f3ttir"
            .split(" ")) {
      byte[] file =
          ("mcpttId;name;sharesLocation\nsip:a@x;" + name + ";no")
              .getBytes(Charset.forName("windows-1252"));
      assertThatCode(() -> assertThat(read(file, null)).containsExactly(user(name)))
          .as(name)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void aGuessOnWhichALetterDependsIsSaid() {
    Charset western = Charset.forName("windows-1252");
    assertThat(SheetText.of("M\u00fcller".getBytes(western), null).warnings()).isEmpty();
    assertThat(SheetText.of("S\u00f8ren".getBytes(western), null).warnings())
        .singleElement()
        .asString()
        .contains("charset=");
  }

  @Test
  void columnsAboutOtherThingsAreIgnoredAndNamed() {
    UserSheet sheet =
        new UserSheet(
            "Rank,mcpttId,Phone,name,Surname,Location,Date,sharesLocation\nSgt,sip:a@x,555,Car,Doe,North,1,no");
    assertThat(sheet.ignoredColumns())
        .containsExactly("Rank", "Phone", "Surname", "Location", "Date");
    List<PartyEntry> users = sheet.into(all -> all.stream().map(ImportedUser::entry).toList());
    assertThat(users).containsExactly(user("Car"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shareLocation",
        "Location shared",
        "shares",
        "Sharing",
        "Hide location",
        "nmae",
        "Names",
        "org",
        "Organistaion",
        "mcvideo",
        "mcdatId"
      })
  void aNearMissOfAKnownColumnIsRefused(String heading) {
    assertThatThrownBy(() -> new UserSheet("mcpttId," + heading + "\nsip:a@x,no"))
        .hasMessageContaining("is much like");
  }
}
