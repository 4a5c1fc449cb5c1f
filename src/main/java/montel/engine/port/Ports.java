package montel.engine.port;

/** The platform, as the main thread sees it. */
public record Ports(Clock clock, Transport transport, Compressor compressor, BugLog bugs) {}
