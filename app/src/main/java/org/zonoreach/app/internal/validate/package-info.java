/** The {@code validate} command: how well the sets hold logs that were not learned from. */
package org.zonoreach.app.internal.validate;
