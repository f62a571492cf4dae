//! From lanes of digits to planes of digits, and back. Every function has the requirements of [`Vector`].

use crate::math::linalg::kernels::isa::vector::Vector;

/// Exchanges the bits of `low` whose places have the bit `distance` with those of `high` that have not.
#[inline(always)]
unsafe fn exchange<V: Vector>(low: V, high: V, distance: usize) -> (V, V) {
    const WITHOUT_BIT: [u64; 6] = [
        0x5555_5555_5555_5555,
        0x3333_3333_3333_3333,
        0x0f0f_0f0f_0f0f_0f0f,
        0x00ff_00ff_00ff_00ff,
        0x0000_ffff_0000_ffff,
        0x0000_0000_ffff_ffff,
    ];
    unsafe {
        let mask = V::splat(WITHOUT_BIT[distance.ilog2() as usize]);
        let differ = low.shr(distance).xor(high).and(mask);
        (low.xor(differ.shl(distance)), high.xor(differ))
    }
}

/// In every byte, bit b of vector d becomes bit d of vector b.
#[inline(always)]
pub unsafe fn transpose_bits<V: Vector>(mut vectors: [V; 8]) -> [V; 8] {
    for stage in 0..3 {
        for pair in 0..4 {
            let distance = 1 << stage;
            let i = pair + (pair & !(distance - 1));
            (vectors[i], vectors[i + distance]) =
                unsafe { exchange(vectors[i], vectors[i + distance], distance) };
        }
    }
    vectors
}

/// The rest of the transposition for lanes of `lane` bits, on as many vectors: in every lane, byte b of
/// vector 8d + i becomes byte d of vector 8b + i.
#[inline(always)]
pub unsafe fn transpose_bytes<V: Vector>(vectors: *mut V, lane: usize) {
    for distance in [8, 16, 32] {
        if distance < lane {
            for block in 0..lane / (2 * distance) {
                for i in 0..distance {
                    // SAFETY: the caller gives `lane` vectors.
                    unsafe {
                        let low = vectors.add(2 * distance * block + i);
                        (*low, *low.add(distance)) = exchange(*low, *low.add(distance), distance);
                    }
                }
            }
        }
    }
}
