/**
 * Ports on files and file descriptors, for Node.
 *
 * @packageDocumentation
 */
export { openReader, openWriter } from './ports/file/open.js';
