/** What all commands share, and the commands {@code run} and {@code backends}. */
package org.zonoreach.app.internal.cli;
