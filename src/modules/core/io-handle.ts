// IO::Handle. Loading it gives every handle its methods.
import { defineHandleClasses } from './files/handle-classes';

defineHandleClasses();
