import { createContext, Script } from 'node:vm';

const context = createContext();
const callWork = new Script('work()');

/**
 * Runs synchronous work, and says whether it ended in time. Work that is cut off runs no `finally`, so whatever it was
 * changing must be thrown away. It is a last resort against endless loops: a cut inside a native call aborts Node.
 */
export function endsWithin(milliseconds: number, work: () => void): boolean {
  try {
    callWork.runInContext(Object.assign(context, { work }), { timeout: milliseconds });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  }
}
