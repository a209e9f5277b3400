package tuner

// workerFor gives a ticket the lowest number that no trial in progress has.
func (t *Tuner) workerFor(ticket int) int {
	for worker, last := range t.lastTickets {
		if _, busy := t.asked[last]; !busy {
			t.lastTickets[worker] = ticket
			return worker
		}
	}
	t.lastTickets = append(t.lastTickets, ticket)
	return len(t.lastTickets) - 1
}
