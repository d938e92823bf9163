/**
 * Finds the files that a name or a pattern stands for, and supplies their bytes within the limits on size. It knows no
 * format. Start at {@link org.zonoreach.app.internal.log.files.FileSource}.
 */
package org.zonoreach.app.internal.log.files;
