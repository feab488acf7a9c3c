// Adds messages to an append-only log or, given none, lists it. log-file.js has the format and its repair.
import { main, print, warn } from './cli.js';
import { openLog, readLog } from './log-file.js';

await main('events.log [message ...]', (path, ...messages) => {
  if (messages.length === 0) {
    const { tail } = readLog(path, print);
    if (tail > 0) warn(`The last ${tail} bytes are not a whole record. The next append will remove them.`);
    return;
  }
  const log = openLog(path);
  try {
    if (log.dropped > 0) warn(`Removed the last ${log.dropped} bytes, which were not a whole record.`);
    for (const message of messages) log.append(message);
  } finally {
    log.close();
  }
});
