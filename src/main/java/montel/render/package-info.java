/**
 * One picture, with no thread or worker in sight. {@link montel.render.ProgressiveRender} cuts it
 * into {@link montel.render.Job}s, keeps their samples in a {@link montel.render.SampleBuffer}, and
 * paints those into pixels. {@link montel.render.JobRunner} computes a job, and {@link
 * montel.render.LimitSearch} chooses an automatic limit.
 */
package montel.render;
