package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func function(name, signature, doc string) {
	TEXT(name, NOSPLIT, signature)
	Doc(name + " " + doc)
	Pragma("noescape")
}

func finish() {
	VZEROUPPER()
	RET()
}

func argument(name string) Register { return Load(Param(name), GP64()) }

// address returns where an argument is.
func address(name string) Mem {
	basic, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

func slice(name string) (base, length Register) {
	return Load(Param(name).Base(), GP64()), Load(Param(name).Len(), GP64())
}

func at(base Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func indexed(base, index Register, scale uint8) Mem {
	return Mem{Base: base, Index: index, Scale: scale}
}

func copyOf(r Op) GPVirtual {
	c := GP64()
	MOVQ(r, c)
	return c
}

func zero() GPVirtual {
	r := GP64()
	XORQ(r, r)
	return r
}

func zeros() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

func load(m Mem) VecVirtual {
	v := YMM()
	VMOVDQU(m, v)
	return v
}

// apply returns a new register that holds the result of an instruction.
func apply(instruction func(...Op), sources ...Op) VecVirtual {
	v := YMM()
	instruction(append(sources, v)...)
	return v
}

// splat returns a register whose quadwords all equal q.
func splat(q uint64) VecVirtual {
	r, v := GP64(), YMM()
	MOVQ(U64(q), r)
	VMOVQ(r, v.AsX())
	VPBROADCASTQ(v.AsX(), v)
	return v
}

var labels int

func newLabel() string {
	labels++
	return fmt.Sprint("l", labels)
}

// while repeats body for as long as i < limit, adding step to i each time.
func while(i Register, limit Op, step int, body func()) {
	start, end := newLabel(), newLabel()
	CMPQ(i, limit)
	JGE(LabelRef(end))
	Label(start)
	body()
	ADDQ(I32(step), i)
	CMPQ(i, limit)
	JL(LabelRef(start))
	Label(end)
}

// clamped returns min(i, last).
func clamped(i Op, last Register) GPVirtual {
	r := copyOf(i)
	CMPQ(r, last)
	CMOVQGT(last, r)
	return r
}

func minus(r Register, amount int) GPVirtual {
	d := GP64()
	LEAQ(at(r, -amount), d)
	return d
}

// eachTile covers n ≥ size positions with tiles, the last of which may overlap
// the one before it.
func eachTile(n Register, size int, body func(first Register)) {
	i, last := zero(), minus(n, size)
	while(i, n, size, func() { body(clamped(i, last)) })
}

// rowsEnd returns the address that follows n rows.
func rowsEnd(rows, n Register) GPVirtual {
	end := copyOf(n)
	SHLQ(U8(5), end)
	ADDQ(rows, end)
	return end
}

// These take any number of operands, as avo's other instructions do.
func and(o ...Op)    { VPAND(o[0], o[1], o[2]) }
func or(o ...Op)     { VPOR(o[0], o[1], o[2]) }
func andNot(o ...Op) { VPANDN(o[0], o[1], o[2]) }

// cases emits body once for each value from least to most, and runs the one
// that equals selector.
func cases(selector Register, least, most int, body func(value int)) {
	end := newLabel()
	for value := least; value <= most; value++ {
		next := newLabel()
		CMPQ(selector, U8(value))
		JNE(LabelRef(next))
		body(value)
		JMP(LabelRef(end))
		Label(next)
	}
	Label(end)
}

// sliceBytesOf returns the size of the headers of count slices.
func sliceBytesOf(count Register) GPVirtual {
	size := GP64()
	IMUL3Q(U8(sliceBytes), count, size)
	return size
}

// broadcast returns 16 bytes in both halves of a register.
func broadcast(m Mem) VecVirtual {
	v := YMM()
	VBROADCASTI128(m, v)
	return v
}

// split returns the two halves of a register.
func split(v VecVirtual) [2]Register {
	upper := XMM()
	VEXTRACTI128(U8(1), v, upper)
	return [2]Register{v.AsX(), upper}
}

func storeHalves(v VecVirtual, low, high Mem) {
	VMOVDQU(v.AsX(), low)
	VEXTRACTI128(U8(1), v, high)
}

// chunks cover 16 to 128 items. The last may overlap the one before it.
type chunks struct {
	whole int      // the number of chunks before the last
	last  Register // the position at which that starts
}

// place returns the address of chunk c of a permutation, or of the last if there are fewer.
func (s chunks) place(x Register, c int) Mem {
	if c >= s.whole {
		return indexed(x, s.last, 2)
	}
	return at(x, 2*c*chunk)
}

// dataOf returns the data of a slice. If its length is not n, the function returns false.
func dataOf(header Mem, n Register) Register {
	CMPQ(header.Offset(8), n)
	JNE(LabelRef("wrongLength"))
	return copyOf(header)
}

// finishChecked ends a function that uses dataOf.
func finishChecked() {
	finishWith := func(result U8) {
		ok := GP8()
		MOVB(result, ok)
		Store(ok, ReturnIndex(0))
		finish()
	}
	finishWith(1)
	Label("wrongLength")
	finishWith(0)
}
