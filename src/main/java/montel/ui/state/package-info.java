/**
 * The page's one immutable {@link montel.ui.state.State}, the {@link montel.ui.state.Store} that
 * changes it, and the geometry of views. It needs no browser.
 *
 * <p>The store's {@code commit} is a step of the history, {@code preview} the middle of a gesture,
 * {@code amend} a change with no step, and {@code open} a whole scene from outside.
 */
package montel.ui.state;
