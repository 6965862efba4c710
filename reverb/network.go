package reverb

import (
	"errors"
	"slices"

	"github.com/guitar/guitar/internal/kernel"
)

// A path is the filters of one channel: allpasses in series, then combs in
// parallel. Schroeder drew the combs first. The filters are linear, so the
// order makes no difference to the response.
type path struct {
	allpasses []allpass
	combs     []comb
}

func (p path) equal(q path) bool {
	return slices.Equal(p.allpasses, q.allpasses) && slices.Equal(p.combs, q.combs)
}

// A design is a room worked out in frames and gains for one sample rate.
//
// Its channels are mid and side, the half sum and half difference of left and
// right. With two equal paths that is the same as filtering left and right,
// but the side path sleeps through a mono source.
type design struct {
	mid, side path
	crossed   bool // whether both sets of allpasses feed both sets of combs
}

func (d design) equal(e design) bool {
	return d.crossed == e.crossed && d.mid.equal(e.mid) && d.side.equal(e.side)
}

// A network is a design with sound in it.
type network struct {
	design              design
	midChain, sideChain section
	midBank, sideBank   section
}

func newNetwork(d design) (*network, error) {
	n := &network{design: d}
	var errs [4]error
	n.midChain, errs[0] = newChain(d.mid.allpasses)
	n.sideChain, errs[1] = newChain(d.side.allpasses)
	n.midBank, errs[2] = newBank(d.mid.combs)
	n.sideBank, errs[3] = newBank(d.side.combs)
	return n, errors.Join(errs[:]...)
}

// run returns the network's output, and may overwrite its input.
func (n *network) run(mid, side signal) (midOut, sideOut []float32) {
	mid, side = n.midChain.run(mid), n.sideChain.run(side)
	if n.design.crossed {
		if side.live {
			kernel.Butterfly(mid.samples, side.samples)
			mid.live = true
		} else {
			side = mid
		}
	}
	return n.midBank.run(mid).samples, n.sideBank.run(side).samples
}

func (n *network) endCell() {
	n.midChain.endCell()
	n.sideChain.endCell()
	n.midBank.endCell()
	n.sideBank.endCell()
}

func (n *network) awake() bool {
	return n.midChain.awake || n.sideChain.awake || n.midBank.awake || n.sideBank.awake
}
