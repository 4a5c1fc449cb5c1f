/** The toolbar, the help, and the drawer with its sections of settings. */
package montel.ui.panel;
