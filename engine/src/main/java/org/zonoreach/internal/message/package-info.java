/**
 * The wording that errors and notes share: numbers and lists in {@link org.zonoreach.internal.message.Text}, and
 * common checks in {@link org.zonoreach.internal.message.Require}.
 */
package org.zonoreach.internal.message;
