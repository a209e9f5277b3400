package render

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// latexSpellings holds what LaTeX can set with no package, in its default fonts.
var latexSpellings = sync.OnceValue(func() map[rune]string {
	const (
		greek = `α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda
			μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
			Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`
		symbols = `±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot −- ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ∼\sim ∝\propto ∞\infty √\surd ∂\partial ∇\nabla
			∑\Sigma ∏\Pi ∆\Delta ∈\in ∉\notin ∅\emptyset ∩\cap ∪\cup ⊂\subset ⊆\subseteq ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists ⊕\oplus ⊖\ominus
			⊗\otimes ⊙\odot ∘\circ ∗\ast ★\star •\bullet →\rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow
			⟨\langle ⟩\rangle «\ll »\gg ℓ\ell ′' °{}^\circ †\dagger ‡\ddagger`
		text = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ‐- ‑- ⁄/ ‘{`} ’{'} “{``} ”{''} „{,,} ¡{!`} ¿{?`}" +
			` –{--} —{---} ß{\ss} æ{\ae} Æ{\AE} œ{\oe} Œ{\OE} ø{\o} Ø{\O} ł{\l} Ł{\L} ı{\i} đd ĐD ðd ÐD þth ÞTh
			…{\dots} §{\S} ¶{\P} £{\pounds} ©{\copyright} €EUR`
	)
	spellings := map[rune]string{}
	add := func(format, entries string) {
		for entry := range strings.FieldsSeq(entries) {
			runes := []rune(entry)
			spellings[runes[0]] = fmt.Sprintf(format, string(runes[1:]))
		}
	}
	add("$%s$", greek+" "+symbols)
	add("$^%s$", "⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁿn")
	add("$_%s$", "₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋-")
	add("%s", text)
	return spellings
})

// latexAccents are the commands for combining marks. The default fonts have no
// ogonek and no comma below, so the cedilla stands for them.
var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".", '\u0308': `"`,
	'\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0323': "d", '\u0326': "c", '\u0327': "c", '\u0328': "c", '\u0331': "b",
}

// latexASCII spells the rest of Unicode in text that is already escaped.
func latexASCII(text string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(text) {
		out.WriteString(latexRune(r))
	}
	return out.String()
}

// latexRune gives the code point of a character that pdflatex cannot set.
func latexRune(r rune) string {
	if r <= unicode.MaxASCII {
		return string(r)
	} else if spelling, known := latexSpellings()[r]; known {
		return spelling
	}
	parts := []rune(norm.NFKD.String(string(r)))
	spelt := ""
	for i, part := range parts {
		accent, isAccent := latexAccents[part]
		switch spelling, known := latexSpellings()[part]; {
		case isAccent && spelt == "i" && part < '\u0320': // a mark above takes the place of the dot
			spelt = `\` + accent + `{\i}`
		case isAccent && i > 0:
			spelt = `\` + accent + "{" + spelt + "}"
		case known:
			spelt += spelling
		case part <= unicode.MaxASCII:
			spelt += latexEscapes.Replace(string(part))
		default:
			return fmt.Sprintf("{[}U+%04X{]}", r)
		}
	}
	return spelt
}
