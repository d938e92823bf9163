/**
 * The models that explain the log. Start at {@link org.zonoreach.internal.models.ConsistentModels}, whose construction
 * is the data check; {@link org.zonoreach.internal.models.ModelRanges} bounds linear functions over them.
 */
package org.zonoreach.internal.models;
