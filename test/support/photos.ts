/** Photos that ffmpeg, Pillow and exiftool make, and what exiftool reads in one. */
import { which } from '../../scripts/lib/run.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { printed, python, saved } from '../formats/support.js';
import { written } from './real-files.js';

export const canMakePhotos = which('exiftool') && which('ffmpeg') && hasPythonModule('PIL');

/** With JFIF and a comment, but no Exif. */
export const plainPhoto = (name = 'plain.jpg') =>
  written('ffmpeg -v error -f lavfi -i testsrc=size=48x32 -frames:v 1 "$0"', name);

/** What exiftool makes of `b` with these arguments. */
export const tagged = (b, args) => written(`exiftool -q ${args} -o - - < '${saved(b)}'`);

export const POSITION = '-GPSLatitude=48.858222 -GPSLatitudeRef=N -GPSLongitude=2.294511 -GPSLongitudeRef=E';

// Canon's note is a directory whose offsets count from the start of the Exif block, so it breaks if it is moved.
const WITH_NOTE = (order) => `
import struct
from PIL import Image
exif = Image.Exif()
exif.endian = "${order === 'big' ? '>' : '<'}"
def block(note):
    exif.update({271: "Canon", 272: "Canon Test", 274: 1, 34665: {36864: b"0232", 37500: note}})
    return exif.tobytes()
start = block(b"?" * 50).index(b"?" * 50) - 6
note = struct.pack(exif.endian + "HHHIII32s", 1, 9, 2, 32, start + 18, 0, b"Note Owner")
Image.new("RGB", (24, 16), "teal").save(path, "JPEG", exif=block(note))`;

/** With a maker's note, a thumbnail, and a position in both Exif and XMP. */
export function cameraPhoto(order) {
  const thumbnail = saved(plainPhoto(), 'thumbnail.jpg');
  const xmp = '-XMP:GPSLatitude=48.858222 -XMP:GPSLongitude=2.294511 -XMP:Title=Tower';
  return tagged(written(python(WITH_NOTE(order))), `${POSITION} ${xmp} '-ThumbnailImage<=${thumbnail}'`);
}

/** Every tag that is stored in the photo, by its group and name, with any warning. */
export function seenByExiftool(b) {
  const options = '-json -G1 -a -n -b -unknown --System:all --Composite:all'.split(' ');
  return JSON.parse(printed('exiftool', ...options, saved(b)))[0];
}
