package mcx.lms.simulator.load;

/** One request of a load. The body is ASCII. */
public record Call(String method, String path, String key, String body) {}
