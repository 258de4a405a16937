// The script of a worker thread that solves a part of a batch.
import { portInNode } from './run/threads/node.ts';
import { serve } from './run/threads/thread.ts';
import { batchWork } from './solve-batch.ts';

serve(portInNode(), batchWork());
