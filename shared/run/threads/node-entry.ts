// The script of a worker thread that runs a solve's tasks.
import { portInNode } from './node.ts';
import { serveTasks } from './task-work.ts';

serveTasks(portInNode());
