/** The {@code init} command: from a log to a first problem file. */
package org.zonoreach.app.internal.init;
