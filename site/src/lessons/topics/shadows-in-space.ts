import { shadowLesson } from '../shadow-story.ts';
import { boxUpTo, points } from '../shapes.ts';

export default shadowLesson({ terminals: points('0,0,0 2,8,1 9,1,3 5,4,8 3,2,5 10,9,7'), box: boxUpTo(10, 9, 8) });
