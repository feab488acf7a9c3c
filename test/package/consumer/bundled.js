import * as library from 'bytewright';
import { exercise } from './exercise.js';

exercise(library).then((body) => fetch('result', { method: 'POST', body }));
