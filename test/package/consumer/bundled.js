import * as library from 'bytewright';
import * as layout from 'bytewright/layout';
import { exercise } from './exercise.js';

exercise(library, layout).then((body) => fetch('result', { method: 'POST', body }));
