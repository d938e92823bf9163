/** Starts a command: the list of them, the process's streams, and the way from an exception to an exit code. */
package org.zonoreach.app.internal.launch;
