package mcx.lms.platform.settings;

/** The fixed limits. docs/settings.md states each one. */
public final class Limits {
  public static final int BODY_BYTES = 4 * 1024 * 1024;
  public static final int NESTING_DEPTH = 16;
  public static final int NUMBER_LENGTH = 64;
  public static final int LIST_LENGTH = 10_000;
  public static final int ID_LENGTH = 255;
  public static final int TEXT_LENGTH = 200;
  public static final int URL_LENGTH = 2_000;
  public static final int SEARCHED_WORDS = 10;
  public static final int TARGETS = 5_000;
  public static final int LOCATIONS_PER_REPORT = 2_000;
  public static final int LOCATIONS_PER_REQUEST = 10_000;
  public static final int MBMS_SAIS = 64;
  public static final int PAGE_SIZE = 1_000;
  public static final int INTERVAL_SECONDS = 86_400;

  /** A notification takes waiting entries up to this many locations; a report is never split. */
  public static final int LOCATIONS_PER_NOTIFICATION = 1_000;

  /** Open streams per subscription and node. One more closes the oldest. */
  public static final int READERS_PER_STREAM = 4;

  /** Requests that may wait for the report commit. Below the server's worker thread count. */
  public static final int WAITING_REPORT_REQUESTS = 160;

  /** Locations that may wait for the report commit. */
  public static final int WAITING_LOCATIONS = 50_000;

  public static final int AREAS = 20;
  public static final int AREA_CORNERS = 1_000;
  public static final int NAMED_AREA_CORNERS = 50_000;
  public static final int NAMED_AREAS = 10_000;

  /** The corners of all named areas together, each of which takes memory on every node. */
  public static final int ALL_NAMED_AREAS_CORNERS = 1_000_000;

  /** A body that holds named areas. A node takes one large one at a time. */
  public static final int AREAS_BODY_BYTES = 16 * 1024 * 1024;

  public static final int AREAS_JSON_VALUES = 1_000_000;

  /** The corners of a named area as a REST radio is sent it. */
  public static final int RADIO_AREA_CORNERS = 200;

  /** What a polygon of TS 23.032 may have. */
  public static final int STANDARD_POLYGON_CORNERS = 15;

  public static final int AREA_RADIUS_KILOMETRES = 2_000;
  public static final int WAIT_SECONDS = 60;

  /** Open configuration streams per user and node. One more closes the oldest. */
  public static final int STREAMS_PER_USER = 8;

  /** On-demand location requests that may wait on one node. */
  public static final int WAITING_LOCATION_REQUESTS = 2_000;

  /** History exports that may run on one node. Each holds a thread. */
  public static final int EXPORTS = 16;

  /** Changes of the directory, rights, subscriptions or triggers that may wait on one node. */
  public static final int WAITING_CHANGES = 64;

  /** Registrations wait among those changes. A whole fleet's must leave room for a revocation. */
  public static final int WAITING_REGISTRATIONS = 32;

  /** All the values in one body, however they are nested. */
  public static final int JSON_VALUES = 300_000;

  /** A body past this size is large, and a node takes only {@link #LARGE_BODIES} at a time. */
  public static final int SMALL_BODY_BYTES = 64 * 1024;

  public static final int LARGE_BODIES = 8;

  /** What one SIP NOTIFY holds, so that it fits a datagram. */
  public static final int LOCATIONS_PER_SIP_NOTIFY = 16;

  public static final int SIP_MESSAGE_BYTES = 4 * 1024 * 1024;

  /** SIP requests that may wait to be handled, and that may wait to be sent to one peer. */
  public static final int WAITING_SIP_REQUESTS = 10_000;

  public static final int XML_DEPTH = 32;

  /** The request line and headers of a SIP message. */
  public static final int SIP_HEAD_BYTES = 32 * 1024;

  public static final int SIP_CONNECTIONS = 512;

  /** The body of a radio's SIP MESSAGE. */
  public static final int SIP_REPORT_BYTES = 64 * 1024;

  public static final int SIP_IDENTITIES_PER_USER = 8;

  /** The access tokens in one request of TS 24.283. */
  public static final int TOKENS_PER_REQUEST = 8;

  /**
   * The stretches that one request for a radio's history asks for, and the hours that it may span.
   */
  public static final int HISTORY_STRETCHES = 8;

  public static final int HISTORY_REQUEST_HOURS = 24;

  /** One requester's open requests for one user's history. */
  public static final int HISTORY_REQUESTS = 8;

  /** Uploads of history that may wait on one node, which stores one at a time. */
  public static final int WAITING_UPLOADS = 16;

  /** The stored locations that one TS 24.283 request for history may span. */
  public static final int HISTORY_PER_LOOKUP = 10_000;

  /** A user's registered TS 24.283 clients. One more replaces the one that expires first. */
  public static final int CLIENTS_PER_USER = 8;

  /**
   * Emergency reports that may wait besides, when the line is full. Still below the worker threads.
   */
  public static final int WAITING_EMERGENCIES = 64;

  /** How many seconds' worth of its rate a caller may use at once. */
  public static final int BURST_SECONDS = 30;

  /**
   * Refusals audited one by one, each minute and for each cause: of one caller, and of all unknown
   * ones.
   */
  public static final int AUDITED_REFUSALS = 100;

  public static final int AUDITED_ANONYMOUS_REFUSALS = 10;

  /** The refused targets by which one audit record can be found. */
  public static final int AUDITED_REFUSED_TARGETS = 100;

  public static final int IMPORTED_USERS = 50_000;

  /** The devices of one user whose state is kept. One more replaces the one heard longest ago. */
  public static final int DEVICES_PER_USER = 16;

  /** Open streams of emergencies per requester and node. One more closes the oldest. */
  public static final int EMERGENCY_STREAMS = 32;

  public static final int NOTE_LENGTH = 1_000;
  public static final int CALLBACK_HEADERS = 16;

  /** All the names and values of one callback's own headers. */
  public static final int CALLBACK_HEADERS_LENGTH = 8_000;

  /** Calls to the identity server for single sign-on that may be under way on one node. */
  public static final int SIGN_ON_CALLS = 32;

  /** An access token, a refresh token or an authorisation code. */
  public static final int TOKEN_LENGTH = 32_768;

  /** How long a trigger's crossings and silences are listed. */
  public static final int TRIGGER_EVENT_HOURS = 12;

  /** The text of a QR code, in UTF-8. A phone cannot read a much denser one off a screen. */
  public static final int QR_CODE_BYTES = 1_000;

  private Limits() {}
}
