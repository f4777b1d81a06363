// Writes vectors.root, friends.root and friend-met.root: root -b -q vectors.C+ in this folder.
// Entry i has the particles k = 0, 1, ... below i % 4, and a single branch has the particle 0. All forms hold the same numbers.
#include <Math/Vector2D.h>
#include <Math/Vector3D.h>
#include <Math/Vector4D.h>
#include <ROOT/RVec.hxx>
#include <TClonesArray.h>
#include <TFile.h>
#include <TLorentzVector.h>
#include <TTree.h>
#include <TVector2.h>
#include <map>
#include <vector>

using namespace ROOT::Math;

struct Base {
  int id;
};
struct Lepton : Base {
  TLorentzVector p4;
  float iso[2];
  std::vector<int> hits;
  std::string name;
  std::map<int, int> odd;
  bool tight;
};
#ifdef __ROOTCLING__
#pragma link C++ class Base+;
#pragma link C++ class Lepton+;
#pragma link C++ class std::vector<Lepton>+;
#pragma link C++ class std::vector<TLorentzVector>+;
#pragma link C++ class std::vector<TVector3>+;
#pragma link C++ class std::vector<ROOT::Math::PtEtaPhiMVector>+;
#pragma link C++ class ROOT::VecOps::RVec<ROOT::Math::PtEtaPhiMVector>+;
#endif

TLorentzVector particle(int i, int k) { return TLorentzVector(10 + i, 20 - 15 * k, 5 * k - i, 100 + 2 * i + k); }
Lepton lepton(int i, int k) {
  Lepton l;
  l.id = i + k, l.p4 = particle(i, k), l.iso[0] = i, l.iso[1] = k, l.hits.assign(k + 1, i), l.name = "l" + std::to_string(k), l.tight = k % 2;
  l.odd[1] = 2;
  return l;
}
template <class V> V as(const TLorentzVector &p) { return V(PxPyPzEVector(p.Px(), p.Py(), p.Pz(), p.E())); }

void vectors() {
  {
    TFile file("vectors.root", "recreate", "", 0);
    TLorentzVector tlv, *old = &tlv;
    TVector2 two;
    TVector3 three;
    PtEtaPhiMVector ptm;
    PtEtaPhiEVector pte;
    PxPyPzEVector xyzt;
    PxPyPzMVector xyzm;
    Polar2DVector polar;
    Lepton one;
    std::vector<TLorentzVector> tlvs;
    std::vector<TVector3> threes;
    std::vector<PtEtaPhiMVector> ptms;
    std::vector<PxPyPzEVector> xyzts;
    ROOT::RVec<PtEtaPhiMVector> rvec;
    std::vector<Lepton> leptons;
    TClonesArray clones("TLorentzVector");
    TClonesArray bypassed("TVector3");
    std::vector<TTree *> trees;
    for (int split : {0, 99}) {
      auto tree = new TTree(split ? "split" : "whole", "");
      auto add = [&](const char *name, auto *object) { tree->Branch(name, object, 4000, split); };
      add("tlv", &tlv), add("two", &two), add("three", &three), add("ptm", &ptm), add("pte.", &pte), add("xyzt", &xyzt), add("xyzm", &xyzm);
      add("polar", &polar), add("one", &one), add("tlvs", &tlvs), add("threes", &threes), add("ptms", &ptms), add("xyzts", &xyzts);
      add("rvec", &rvec), add("leptons", &leptons), add("clones", &clones), add("bypassed", &bypassed);
      tree->BranchOld("old", "TLorentzVector", &old, 4000, 0);
      trees.push_back(tree);
    }
    bypassed.BypassStreamer();
    for (int i = 0; i < 8; i++) {
      tlv = particle(i, 0), two.Set(tlv.Px(), tlv.Py()), three = tlv.Vect(), polar = XYVector(tlv.Px(), tlv.Py()), one = lepton(i, 0);
      ptm = as<PtEtaPhiMVector>(tlv), pte = as<PtEtaPhiEVector>(tlv), xyzt = as<PxPyPzEVector>(tlv), xyzm = as<PxPyPzMVector>(tlv);
      tlvs.clear(), threes.clear(), ptms.clear(), xyzts.clear(), rvec.clear(), leptons.clear(), clones.Clear(), bypassed.Clear();
      for (int k = 0; k < i % 4; k++) {
        auto p = particle(i, k);
        tlvs.push_back(p), threes.push_back(p.Vect()), ptms.push_back(as<PtEtaPhiMVector>(p)), xyzts.push_back(as<PxPyPzEVector>(p));
        rvec.push_back(as<PtEtaPhiMVector>(p)), leptons.push_back(lepton(i, k));
        new (clones[k]) TLorentzVector(p), new (bypassed[k]) TVector3(p.Vect());
      }
      for (auto tree : trees) tree->Fill();
    }
    file.Write();
  }
  // The tree events has x = i. Its friends have y = 10 i in the same file, and x = -i and z = 100 i in another.
  double x, y, z;
  {
    TFile file("friend-met.root", "recreate");
    TTree tree("far", "");
    tree.Branch("x", &x), tree.Branch("z", &z);
    for (int i = 0; i < 8; i++) x = -i, z = 100 * i, tree.Fill();
    file.Write();
  }
  TFile file("friends.root", "recreate");
  TTree near("near", ""), events("events", ""), shorter("short", ""), indexed("indexed", "");
  int run;
  near.Branch("y", &y), events.Branch("x", &x), events.Branch("run", &run), shorter.Branch("s", &y), indexed.Branch("run", &run), indexed.Branch("w", &y);
  for (int i = 0; i < 8; i++) {
    x = i, y = 10 * i, run = i, near.Fill(), events.Fill();
    run = 7 - i, indexed.Fill();
    if (i < 5) shorter.Fill();
  }
  indexed.BuildIndex("run");
  events.AddFriend(&near), events.AddFriend("other=far", "friend-met.root"), events.AddFriend(&shorter), events.AddFriend(&indexed);
  file.Write();
}
