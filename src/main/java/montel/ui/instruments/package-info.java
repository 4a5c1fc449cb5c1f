/**
 * The instruments' controls, and the marks and paths that they leave on the panes. The mathematics
 * is in {@code montel.dynamics}.
 */
package montel.ui.instruments;
