/**
 * Lays the site out for deployment, and serves it locally from the jar. It runs only on a JVM. The
 * jar holds no other code but {@code InputException}.
 */
package montel.serve;
