package kernel

// Partners are the distinct individuals r0 to r4 of a mutation.
type Partners = [5]int32

// DrawPartners gives each individual i three or five partners below size, none
// of which is i.
func (s *Source) DrawPartners(r []Partners, count, size int) {
	if Vector && count == 3 {
		s.stream = Stream(drawThree(r, size, uint64(s.stream)))
		return
	}
	stream := s.stream
	another := func(a, b, c, d, e int32) int32 {
		for {
			var drawn uint64
			drawn, stream = stream.Below(uint64(size))
			if r := int32(drawn); r != a && r != b && r != c && r != d && r != e {
				return r
			}
		}
	}
	for index := range r {
		i, p := int32(index), &r[index]
		r0 := another(i, i, i, i, i)
		r1 := another(i, r0, i, i, i)
		p[0], p[1], p[2] = r0, r1, another(i, r0, r1, i, i)
		if count > 3 {
			p[3] = another(i, r0, r1, p[2], i)
			p[4] = another(i, r0, r1, p[2], p[3])
		}
	}
	s.stream = stream
}
