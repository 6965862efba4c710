//go:build !purego

#include "textflag.h"

// func mixAVX2(dst, src []float32, gain float32)
//
// DI: dst    SI: src    CX: samples left
TEXT ·mixAVX2(SB), NOSPLIT, $0-52
	MOVQ         dst_base+0(FP), DI
	MOVQ         src_base+24(FP), SI
	MOVQ         src_len+32(FP), CX
	VBROADCASTSS gain+48(FP), Y2

	PCALIGN $32

vectors:
	CMPQ        CX, $8
	JLT         scalar
	VMOVUPS     (DI), Y0
	VFMADD231PS (SI), Y2, Y0
	VMOVUPS     Y0, (DI)
	ADDQ        $32, SI
	ADDQ        $32, DI
	SUBQ        $8, CX
	JMP         vectors

scalar:
	TESTQ       CX, CX
	JEQ         done
	VMOVSS      (DI), X0
	VFMADD231SS (SI), X2, X0
	VMOVSS      X0, (DI)
	ADDQ        $4, SI
	ADDQ        $4, DI
	DECQ        CX
	JMP         scalar

done:
	VZEROUPPER
	RET
