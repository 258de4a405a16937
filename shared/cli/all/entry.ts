// The script of a worker thread of `mmn solve --all`.
import { portInNode } from '../../run/threads/node.ts';
import { serve } from '../../run/threads/thread.ts';
import { answerEach } from './answer.ts';

serve(portInNode(), answerEach);
