//! A CUDD manager that keeps to a [`Context`], prints nothing and never ends the process.
//!
//! CUDD polls its termination callback during an operation, and between two groups while it sifts.
//! Sifting ignores CUDD's memory limits, and an allocation that is refused in the middle of a swap
//! tears the node table. So a pass starts, and goes on to its next group, only while there is room.

use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_int, c_uint, c_void};
use std::ptr::{NonNull, null_mut};
use std::rc::Rc;

use cudd_sys::DdManager;
use cudd_sys::cudd::*;
use spectra_cores_context::{Context, Halt};

const NODE_BYTES: usize = 32;
const CACHE_ENTRY_BYTES: usize = 32;
const FIRST_SLOTS: c_uint = 16;
const FIRST_CACHE_ENTRIES: c_uint = 1 << 11;
/// CUDD sizes some tables from its memory target at once, and past it merely collects sooner.
const LARGEST_TARGET: usize = 256 << 20;
/// Bounds what `Cudd_Init` allocates: this much for each variable, and this share of the target.
const FIRST_BYTES_PER_VARIABLE: usize = 512;
const FIRST_SHARE_OF_TARGET: usize = 16;

pub(super) struct Session {
    /// CUDD's callbacks point here.
    watch: Rc<Watch>,
    /// Takes what CUDD would print.
    sink: NonNull<libc::FILE>,
}

struct Watch {
    manager: *mut DdManager,
    context: RefCell<Context>,
    variables: usize,
    most_nodes: usize,
    /// Why the running operation must stop. It is kept, because an interrupt may be lowered again.
    halt: Cell<Option<Halt>>,
    /// A pass has begun and not ended. Between operations, that means the table is torn.
    sifting: Cell<bool>,
}

impl Session {
    pub fn new(variables: usize, context: Context) -> Result<Self, Halt> {
        let limit = context.memory_bytes;
        // Zero would ask for CUDD's default.
        let target = limit.clamp(1, LARGEST_TARGET);
        let count = c_uint::try_from(variables).map_err(|_| Halt::Memory)?;
        // `Cudd_Init` prints and leaks when it is refused, before it can be told otherwise.
        can_allocate(
            (1 << 20) + target / FIRST_SHARE_OF_TARGET + variables * FIRST_BYTES_PER_VARIABLE,
        )?;
        silence_refusals();
        // SAFETY: the stream owns its buffer, and drops what does not fit.
        let sink = unsafe { libc::fmemopen(null_mut(), 1, c"w+".as_ptr()) };
        let sink = NonNull::new(sink).ok_or(Halt::Memory)?;
        // SAFETY: it takes plain numbers.
        let manager = unsafe { Cudd_Init(count, 0, FIRST_SLOTS, FIRST_CACHE_ENTRIES, target) };
        silence_refusals();
        // Half of the memory is for live nodes, and a quarter for the cache.
        let most_nodes = limit / 2 / NODE_BYTES;
        let watch = Rc::new(Watch {
            manager,
            context: RefCell::new(context),
            variables,
            most_nodes,
            halt: Cell::new(None),
            sifting: Cell::new(false),
        });
        let session = Self { watch, sink };
        if manager.is_null() {
            return Err(Halt::Memory);
        }
        let capped = |number: usize| number.clamp(1, c_int::MAX as usize) as c_uint;
        let watch = Rc::as_ptr(&session.watch).cast_mut().cast();
        // SAFETY: the manager is live, and the watch and the sink outlive it.
        let hooked = unsafe {
            Cudd_SetStdout(manager, sink.as_ptr());
            Cudd_SetStderr(manager, sink.as_ptr());
            // Despite its name, this installs the silent handler.
            Cudd_UnregisterOutOfMemoryCallback(manager);
            Cudd_SetMaxMemory(manager, limit);
            Cudd_SetMaxLive(manager, capped(most_nodes));
            Cudd_SetMaxCacheHard(manager, capped(limit / 4 / CACHE_ENTRY_BYTES));
            Cudd_SetApplicationHook(manager, watch);
            Cudd_RegisterTerminationCallback(manager, must_stop, watch);
            Cudd_AddHook(manager, begin_pass, Cudd_HookType::CUDD_PRE_REORDERING_HOOK) != 0
                && Cudd_AddHook(manager, end_pass, Cudd_HookType::CUDD_POST_REORDERING_HOOK) != 0
        };
        hooked.then_some(session).ok_or(Halt::Memory)
    }

    pub fn manager(&self) -> *mut DdManager {
        self.watch.manager
    }

    pub fn steps(&self) -> u64 {
        self.watch.steps()
    }

    pub fn context(&self) -> Context {
        self.watch.context.borrow().clone()
    }

    pub fn set_context(&self, context: Context) {
        self.watch.context.replace(context);
    }

    /// Whether a pass failed halfway. No node may then be touched again.
    pub fn is_torn(&self) -> bool {
        self.watch.sifting.get()
    }

    /// Runs a CUDD call that answers null when it gives up.
    pub fn run<T>(&self, call: impl FnOnce(*mut DdManager) -> *mut T) -> Result<*mut T, Halt> {
        if self.is_torn() {
            return Err(Halt::Memory);
        }
        self.watch.context.borrow().poll()?;
        silence_refusals();
        let manager = self.manager();
        // SAFETY: the manager is live.
        unsafe {
            Cudd_ClearErrorCode(manager);
            // CUDD turns sifting off when a pass is terminated.
            Cudd_AutodynEnable(manager, Cudd_ReorderingType::CUDD_REORDER_GROUP_SIFT);
        }
        let result = call(manager);
        let halt = self.watch.halt.take();
        if result.is_null() {
            // All of CUDD's own reasons to give up are about memory.
            Err(halt.unwrap_or(Halt::Memory))
        } else {
            Ok(result)
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // A torn table may point to buckets that are already freed, so it has to be abandoned.
        if !self.manager().is_null() && !self.is_torn() {
            // SAFETY: the manager is live and whole, and this is its last use.
            unsafe { Cudd_Quit(self.manager()) };
        }
        // SAFETY: the stream is open, and nothing writes to it any more.
        unsafe { libc::fclose(self.sink.as_ptr()) };
    }
}

impl Watch {
    /// Whether the operation may go on, given that it is or is not about to move a group.
    fn allows(&self, sifting: bool) -> bool {
        let room = || if sifting { self.room_to_sift() } else { Ok(()) };
        let check = || {
            self.context
                .borrow()
                .poll_at(self.steps())
                .and_then(|()| room())
                .err()
        };
        self.halt.set(self.halt.get().or_else(check));
        self.halt.get().is_none()
    }

    fn steps(&self) -> u64 {
        // SAFETY: the manager is live, and these only read its counters.
        unsafe { (Cudd_ReadCacheLookUps(self.manager) - Cudd_ReadCacheHits(self.manager)) as u64 }
    }

    fn room_to_sift(&self) -> Result<(), Halt> {
        // SAFETY: the manager is live, and these only read its counters.
        let live = unsafe { Cudd_ReadKeys(self.manager) - Cudd_ReadDead(self.manager) } as usize;
        if live > self.most_nodes {
            return Err(Halt::Memory);
        }
        // The table may double as a group moves, and a pass keeps a bit for each pair of variables.
        can_allocate(2 * live * NODE_BYTES + self.variables * self.variables / 16)
    }
}

fn can_allocate(bytes: usize) -> Result<(), Halt> {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(bytes);
    // An unused allocation may be optimized into a success.
    std::hint::black_box(&probe);
    reserved.map_err(|_| Halt::Refused)
}

/// Replaces the process-wide handler of refused allocations, whose default exits.
///
/// Once would not do. `Cudd_Init` swaps in a handler that prints, and a manager on another thread
/// may save that one and restore it later.
fn silence_refusals() {
    type Handler = unsafe extern "C" fn(usize) -> c_void;
    // SAFETY: the handler does nothing, so it is safe to call. Installing it stores one word, as
    // CUDD itself does from every thread, and each value stored there is a valid handler.
    unsafe {
        let silent = std::mem::transmute::<Handler, DD_OUT_OF_MEMORY_FUNCTION>(Cudd_OutOfMemSilent);
        Cudd_InstallOutOfMemoryHandler(silent);
    }
}

extern "C" fn must_stop(watch: *const c_void) -> c_int {
    // SAFETY: this is the watch that was registered, which outlives the manager.
    let watch = unsafe { &*watch.cast::<Watch>() };
    c_int::from(!watch.allows(watch.sifting.get()))
}

/// Answering zero fails the operation before the table is touched.
extern "C" fn begin_pass(manager: *mut DdManager, _: *const c_char, _: *mut c_void) -> c_int {
    // SAFETY: the application hook is the watch, which outlives the manager.
    let watch = unsafe { &*Cudd_ReadApplicationHook(manager).cast::<Watch>() };
    watch.sifting.set(watch.allows(true));
    c_int::from(watch.sifting.get())
}

extern "C" fn end_pass(manager: *mut DdManager, _: *const c_char, _: *mut c_void) -> c_int {
    // SAFETY: as in `begin_pass`.
    let watch = unsafe { &*Cudd_ReadApplicationHook(manager).cast::<Watch>() };
    watch.sifting.set(false);
    1
}
