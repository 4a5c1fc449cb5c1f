/**
 * Thin helpers over the DOM: elements, controls bound to scene keys, dialogs, notices, timers and
 * storage. Text always goes in as text, never as HTML.
 */
package montel.ui.dom;
