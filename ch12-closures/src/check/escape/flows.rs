//! Draws the graph of one function: where each value that holds a pointer can go.
//!
//! An edge counts the pointers that are followed on the way. So `p = q` is an edge from
//! `q` to `p` that counts 0, `p = *q` counts 1, and `p = &q` counts -1. The parts of an
//! array or a struct are not told apart, and neither is the order of statements.

use std::iter::{once, repeat};

use crate::check::checked::*;

/// Where a value goes.
#[derive(Clone, Copy)]
pub enum Sink {
    /// A local, by its index, or after those an argument or the results of a call.
    Node(usize),
    Result,
    /// Somewhere that we do not follow, and so must take to last for ever.
    Heap(Escape),
}

/// A sink, and how many pointers are followed on the way there.
type Way = Option<(Sink, i32)>;

pub struct Edge {
    pub from: usize,
    pub to: Sink,
    pub follows: i32,
}

/// The arguments are the nodes just before that of the results.
pub struct CallSite {
    pub function: usize,
    pub first_arg: usize,
    pub results: usize,
}

/// A local's life, in terms of how many loops are around it.
#[derive(Clone, Copy, Default)]
pub struct Life {
    /// It is made anew in each round of that many loops.
    pub made: usize,
    /// What it holds lasts through a round of that many.
    pub holds: usize,
}

#[derive(Default)]
pub struct Flows {
    pub nodes: usize,
    pub edges: Vec<Edge>,
    pub calls: Vec<CallSite>,
    pub lives: Vec<Life>,
    /// No less than the function's temporary arrays and structs will take.
    pub temporary_bytes: u64,
}

struct Walker<'a> {
    flows: Flows,
    program: &'a Program,
    function: &'a Function,
    loops: usize,
    /// The node for the latest call with several results.
    results: Option<usize>,
}

impl Flows {
    pub fn of(function: &Function, program: &Program) -> Flows {
        let locals = function.locals.len();
        let flows =
            Flows { nodes: locals, lives: vec![Life::default(); locals], ..Flows::default() };
        let mut walker = Walker { flows, program, function, loops: 0, results: None };
        walker.stmts(&function.body);
        if let Some(deferring) = &function.deferring {
            walker.values(&deferring.results, repeat(Some((Sink::Result, 0))));
        }
        walker.flows
    }
}

impl Walker<'_> {
    fn stmts<'s>(&mut self, stmts: impl IntoIterator<Item = &'s Stmt>) {
        stmts.into_iter().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Assign(places, values) => {
                let ways: Vec<Way> =
                    places.iter().map(|place| self.target(place.as_ref()?)).collect();
                self.values(values, ways);
            }
            StmtKind::Return(values) => self.values(values, repeat(Some((Sink::Result, 0)))),
            StmtKind::Call(call) => _ = self.call(call),
            StmtKind::Update(place, _, value) => {
                self.target(place);
                self.expr(value, None);
            }
            StmtKind::Println(values) | StmtKind::Print(values, _) => {
                self.values(values, repeat(None))
            }
            StmtKind::Panic(values) => {
                self.values(values, repeat(Some((Sink::Heap(Escape::InGlobal), 0))))
            }
            // The closure must last through the whole call, as the local of the base does.
            StmtKind::Defer(values) => {
                let base = self
                    .function
                    .deferring
                    .as_ref()
                    .map(|deferring| (Sink::Node(deferring.base), 0));
                self.values(values, [base]);
            }
            StmtKind::PanicInt(value) => self.expr(value, None),
            StmtKind::Block(stmts) => self.stmts(stmts),
            StmtKind::If(stmt) => {
                self.expr(&stmt.cond, None);
                self.stmts(stmt.then.iter().chain(&stmt.otherwise));
            }
            StmtKind::For(stmt) => self.for_stmt(stmt),
            StmtKind::Switch(stmt) => {
                let values = stmt.cases.iter().flat_map(|case| &case.values);
                stmt.tag.iter().chain(values).for_each(|value| self.expr(value, None));
                self.stmts(stmt.cases.iter().flat_map(|case| &case.body));
            }
            // A `goto` may make a loop of all that follows.
            StmtKind::Labeled(_, stmts) => {
                self.loops += 1;
                self.stmts(stmts);
            }
            StmtKind::Break(_)
            | StmtKind::Continue(_)
            | StmtKind::Goto(_)
            | StmtKind::PanicText(_) => {}
        }
    }

    fn for_stmt(&mut self, stmt: &For) {
        self.stmts(&stmt.init);
        // Each round has its own copy of a loop's variable, but the value is handed on.
        for local in stmt.variables() {
            self.flows.lives[local].made += 1;
        }
        let outside = self.loops;
        self.loops += 1;
        stmt.cond.iter().for_each(|cond| self.expr(cond, None));
        self.stmts(stmt.post.iter().chain(&stmt.body));
        self.loops = outside;
    }

    /// Where a value goes that is assigned to this place.
    fn target(&mut self, place: &Place) -> Way {
        match &place.kind {
            PlaceKind::Global(_) => Some((Sink::Heap(Escape::InGlobal), 0)),
            PlaceKind::Local(local) if self.is_captured(*local) => {
                Some((Sink::Heap(Escape::FromClosure), 0))
            }
            PlaceKind::Local(local) => Some((Sink::Node(*local), 0)),
            PlaceKind::Declared(local) => self.declare(*local),
            PlaceKind::Pointee(pointer) | PlaceKind::Temporary(pointer) => {
                self.expr(pointer, None);
                Some((Sink::Heap(Escape::ThroughPointer), 0))
            }
            PlaceKind::Field(whole, _) => self.target(whole),
            PlaceKind::Item(whole, index) | PlaceKind::Byte(whole, index) => {
                [whole, index].into_iter().for_each(|operand| self.expr(operand, None));
                Some((Sink::Heap(Escape::ThroughPointer), 0))
            }
            // A map is always on the heap, and keeps a copy of the key too.
            PlaceKind::Entry(map, key) => {
                self.expr(map, None);
                self.expr(key, Some((Sink::Heap(Escape::InMap), 1)));
                Some((Sink::Heap(Escape::InMap), 0))
            }
            PlaceKind::Element(array, index) => {
                self.expr(index, None);
                self.target(array)
            }
        }
    }

    fn declare(&mut self, local: usize) -> Way {
        self.flows.lives[local] = Life { made: self.loops, holds: self.loops };
        Some((Sink::Node(local), 0))
    }

    fn values(&mut self, values: &Values, ways: impl IntoIterator<Item = Way>) {
        if let Some(call) = &values.call {
            self.results = self.call(call);
        }
        values.iter().zip(ways).for_each(|(value, way)| self.expr(value, way));
    }

    /// Notes that the value of `expr` goes this way.
    fn expr(&mut self, expr: &Expr, way: Way) {
        let types = &self.program.types;
        let way = way.filter(|_| types.layout(expr.ty).has_pointers);
        self.count_temporary(expr.ty);
        match &expr.kind {
            ExprKind::Load(place) => self.place(place, way),
            ExprKind::Address(place) => self.place(place, further(way, -1)),
            ExprKind::New(local, value) => {
                self.edge(Some(*local), further(way, -1));
                let into_local = self.declare(*local);
                self.expr(value, into_local);
            }
            ExprKind::Composite(parts) => parts.iter().for_each(|(_, part)| self.expr(part, way)),
            ExprKind::Convert(inner) if types.class(expr.ty).is_integer() => {
                self.expr(inner, Some((Sink::Heap(Escape::ToInteger), 0)))
            }
            ExprKind::Convert(inner) => self.expr(inner, way),
            ExprKind::Call(call) => {
                let results = self.call(call);
                self.edge(results, way);
            }
            ExprKind::Result(_) => self.edge(self.results, way),
            ExprKind::Unary(_, inner) | ExprKind::Length(inner, _) => self.expr(inner, None),
            ExprKind::Binary(_, left, right) => {
                [left, right].into_iter().for_each(|side| self.expr(side, None))
            }
            ExprKind::MinMax(_, values) => self.values(values, repeat(None)),
            ExprKind::Part(whole, _) => self.expr(whole, way),
            // No string points into a frame, so an operator on strings need not be followed.
            ExprKind::Header(parts) if types.class(expr.ty) == Class::String => {
                self.values(parts, repeat(Some((Sink::Heap(Escape::InString), 0))))
            }
            ExprKind::Header(parts) | ExprKind::Offset(parts) => self.values(parts, repeat(way)),
            ExprKind::Slice(slicing) => {
                self.expr(&slicing.whole, way);
                slicing.bounds.iter().flatten().for_each(|bound| self.expr(bound, None));
            }
            ExprKind::Closure(function, environment) => self.closure(*function, environment, way),
            ExprKind::Append(values) => self.append(values, way),
            ExprKind::String(_) | ExprKind::Descriptor(_) => {}
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::Zero => {}
        }
    }

    /// The result may be the same array. Or else the old elements go to the heap, with the new.
    fn append(&mut self, values: &Values, way: Way) {
        let (slice, heap) = (self.flows.nodes, Some((Sink::Heap(Escape::Appended), 0)));
        self.flows.nodes += 1;
        self.edge(Some(slice), way);
        self.edge(Some(slice), further(heap, 1));
        self.values(values, once(Some((Sink::Node(slice), 0))).chain(repeat(heap)));
    }

    /// Notes that what is in a place goes this way.
    fn place(&mut self, place: &Place, way: Way) {
        match &place.kind {
            PlaceKind::Global(_) => {}
            // It lies two pointers away from the first parameter, the environment.
            PlaceKind::Local(local) if self.is_captured(*local) => {
                self.edge(Some(0), further(way, 2))
            }
            PlaceKind::Local(local) | PlaceKind::Declared(local) => self.edge(Some(*local), way),
            PlaceKind::Pointee(pointer) => self.expr(pointer, further(way, 1)),
            PlaceKind::Temporary(value) => self.expr(value, way),
            PlaceKind::Field(whole, _) => self.place(whole, way),
            PlaceKind::Item(whole, index)
            | PlaceKind::Byte(whole, index)
            | PlaceKind::Entry(whole, index) => {
                self.expr(whole, further(way, 1));
                self.expr(index, None);
            }
            PlaceKind::Element(array, index) => {
                self.place(array, way);
                self.expr(index, None);
            }
        }
    }

    /// Gives the node of the results. Where the arguments go is for the callee to say.
    fn call(&mut self, call: &Call) -> Option<usize> {
        let Callee::Declared(function) = call.callee else {
            // Nothing is known of a function value. Its own environment was seen to when it was
            // made.
            call.receiver.iter().for_each(|function| self.expr(function, None));
            let signature = call
                .receiver
                .as_ref()
                .and_then(|function| self.program.types.signature(function.ty));
            signature
                .iter()
                .flat_map(|signature| &signature.results)
                .for_each(|&ty| self.count_temporary(ty));
            self.values(&call.args, repeat(Some((Sink::Heap(Escape::PassedToValue), 0))));
            return None;
        };
        let (first_arg, results) = self.call_site(function);
        let mut ways = (first_arg..results).map(|node| Some((Sink::Node(node), 0)));
        if let Some(receiver) = &call.receiver {
            self.expr(receiver, ways.next()?);
        }
        self.values(&call.args, ways);
        Some(results)
    }

    /// Making a closure counts as calling it, with results that go where we cannot follow.
    fn closure(&mut self, function: usize, environment: &Expr, way: Way) {
        let (first_arg, results) = self.call_site(function);
        self.expr(environment, Some((Sink::Node(first_arg), 0)));
        self.edge(Some(first_arg), way);
        self.edge(Some(results), Some((Sink::Heap(Escape::FromClosure), 0)));
    }

    /// Gives the nodes of the first argument and of the results.
    fn call_site(&mut self, function: usize) -> (usize, usize) {
        let Function { params, results: result_types, .. } = &self.program.functions[function];
        result_types.iter().for_each(|&ty| self.count_temporary(ty));
        let (first_arg, results) = (self.flows.nodes, self.flows.nodes + params.len());
        self.flows.nodes = results + 1;
        self.flows.calls.push(CallSite { function, first_arg, results });
        (first_arg, results)
    }

    fn is_captured(&self, local: usize) -> bool {
        self.function.locals[local].capture.is_some()
    }

    fn edge(&mut self, from: Option<usize>, way: Way) {
        if let (Some(from), Some((to, follows))) = (from, way) {
            self.flows.edges.push(Edge { from, to, follows });
        }
    }

    fn count_temporary(&mut self, ty: Type) {
        if self.program.types.class(ty).is_aggregate() {
            self.flows.temporary_bytes += self.program.types.layout(ty).size;
        }
    }
}

fn further(way: Way, follows: i32) -> Way {
    way.map(|(sink, so_far)| (sink, so_far + follows))
}
