// The point at a position of nanoflann's tree.
#ifndef HARNESS_PEERS_TREE_ORDER_HPP
#define HARNESS_PEERS_TREE_ORDER_HPP

#include <nearlab_plugin.h>

// Version 1.5 renamed the permutation.
template <class Tree> nearlab_index in_tree_order(const Tree &index, size_t position) {
    if constexpr (requires { index.vAcc_; })
        return index.vAcc_[position];
    else
        return index.vAcc[position];
}

#endif
