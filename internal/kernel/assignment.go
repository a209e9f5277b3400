package kernel

// Assignment computes quadratic assignment objectives with AVX2.
//
// With y the inverse of x, the objective is the sum of a[i][y[k]]·b[x[i]][k].
// The first factors of one k are a column of a, and the second factors of one i
// are a row of b, so a tile needs whole vectors and one transposition, but no
// gathering. Entries are cut into planes of digits.
type Assignment struct {
	columns, rows [][]int16 // the planes of a transposed, and of b
	// Where in a plane to find, in bytes, the column for each item and the row
	// for each position.
	columnAt, rowAt []uint32
	stride          int // the padded size
}

// Sixteen products of such digits fit 32 bits.
const factorBits = 14

// NewAssignment returns nil where the portable code is faster or the only choice.
func NewAssignment(a, b [][]int64) *Assignment {
	const mostPasses = 4
	if !Vector || len(a) < tile {
		return nil
	}
	stride := (len(a) + chunk - 1) / chunk * chunk
	q := &Assignment{
		columns: cutIntoPlanes(a, 1, stride), rows: cutIntoPlanes(b, stride, 1),
		columnAt: make([]uint32, stride), rowAt: make([]uint32, len(a), stride), stride: stride,
	}
	if len(q.columns)*len(q.rows) > mostPasses {
		return nil
	}
	return q
}

// cutIntoPlanes stores the digits of m[i][j] at i·down + j·across.
func cutIntoPlanes(m [][]int64, down, across int) (planes [][]int16) {
	for i, row := range m {
		for j, entry := range row {
			for plane := 0; entry != 0; plane++ {
				if plane == len(planes) {
					planes = append(planes, make([]int16, max(down, across)*max(down, across)))
				}
				digit := entry << (64 - factorBits) >> (64 - factorBits)
				planes[plane][i*down+j*across], entry = int16(digit), (entry-digit)>>factorBits
			}
		}
	}
	return planes
}

// Objective returns the sum of a[i][j]·b[x[i]][x[j]].
func (q *Assignment) Objective(x []uint16) (total int64) {
	rowAt, columnAt, size := q.rowAt, q.columnAt[:len(q.rowAt)], uint32(2*q.stride)
	for i, item := range x[:len(rowAt)] {
		rowAt[i], columnAt[item] = uint32(item)*size, uint32(i)*size
	}
	for i, columns := range q.columns {
		for j, rows := range q.rows {
			total += sumProducts(&columns[0], &columnAt[0], &rows[0], &rowAt[0], len(rowAt)) << (factorBits * (i + j))
		}
	}
	return total
}
