/** The {@code init} command: from a log to a first problem file, plain or chosen by trials. */
package org.zonoreach.app.internal.init;
