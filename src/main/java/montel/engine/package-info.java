/**
 * Runs pictures and tasks on workers, in plain Java. All that it needs of a browser comes through
 * {@link montel.engine.port}, so its tests run on a JVM.
 *
 * <p>On the main thread, {@link montel.engine.Engine} is the entry point. A picture is a {@link
 * montel.engine.Rendering}, cut into jobs that the {@code Scheduler}'s workers share. An orbit or a
 * search is a {@link montel.engine.Task}, which has one of the {@code TaskQueue}'s workers to
 * itself. Every worker runs a {@link montel.engine.WorkerLoop}.
 */
package montel.engine;
