export { makeEcsvHeader } from './header';
export { readEcsv, readEcsvHeader } from './read';
export { writeEcsv } from './write';
