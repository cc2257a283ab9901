package mcx.lms.identity;

/** The three ways to name whose location is meant. */
public enum TargetKind {
  USER("mcServiceId", "mcServiceIds"),
  GROUP("groupId", "groupIds"),
  ALIAS("functionalAlias", "functionalAliases");

  private final String singular;
  private final String field;

  TargetKind(String singular, String field) {
    this.singular = singular;
    this.field = field;
  }

  /** The request field that lists targets of this kind. */
  public String field() {
    return field;
  }

  /** The request field or parameter that names one target of this kind. */
  public String singular() {
    return singular;
  }
}
