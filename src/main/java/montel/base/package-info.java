/** Small general types that every other package may use. */
package montel.base;
