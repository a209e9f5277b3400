package kernel

import "sync"

// fastDeposit says whether PDEP is worth using. Before Zen 3, AMD's processors
// run it in microcode, at several cycles for each one in the mask.
var fastDeposit = sync.OnceValue(func() bool {
	_, vendor := identify(0)
	signature, _ := identify(1)
	return !depositsInMicrocode(vendor, signature)
})

// depositsInMicrocode takes EBX of CPUID's leaf 0, and EAX of its leaf 1.
func depositsInMicrocode(vendor, signature uint32) bool {
	const (
		amd   = 'A' | 'u'<<8 | 't'<<16 | 'h'<<24 // "AuthenticAMD"
		hygon = 'H' | 'y'<<8 | 'g'<<16 | 'o'<<24 // "HygonGenuine", a Zen 1
		zen3  = 0x19
	)
	family := signature>>8&0xf + signature>>20&0xff
	return (vendor == amd || vendor == hygon) && family < zen3
}
