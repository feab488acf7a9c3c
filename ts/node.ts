/**
 * Ports on files and file descriptors, for Node.
 *
 * @packageDocumentation
 */
export { type FileWriterOptions, openReader, openWriter } from './ports/file/open.js';
