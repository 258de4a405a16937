import { shadowLesson } from '../shadow-story.ts';
import { points, SHEET } from '../shapes.ts';

export default shadowLesson({ terminals: points('0,0 2,3 4,7 6,10 9,9 13,1 15,4 18,11'), box: SHEET });
