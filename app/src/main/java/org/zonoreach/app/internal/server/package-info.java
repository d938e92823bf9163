/** Answers problems for other programs, over standard input and output or over HTTP, from one warm JVM. */
package org.zonoreach.app.internal.server;
