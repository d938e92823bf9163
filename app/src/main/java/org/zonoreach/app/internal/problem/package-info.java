/**
 * From a problem file to an answer.
 *
 * <p>A {@link org.zonoreach.app.internal.problem.Document} is the file as a tree. The tree splits into the {@link
 * org.zonoreach.app.internal.problem.Learning}, which decides the model and can be shared, and the {@link
 * org.zonoreach.app.internal.problem.Question} put to that model. Every message about a value starts with its key, which
 * the document turns into a line.
 */
package org.zonoreach.app.internal.problem;
