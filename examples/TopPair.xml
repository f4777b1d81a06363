<?xml version="1.0"?>
<!-- M2CC of top pairs, as a process card of OPTIMASS. -->
<ProcessCard description="TopPair">
  <DecayChains>
    <DecayChain>t1 - b1 w1 , ( w1 - l1 v1 )</DecayChain>
    <DecayChain>t2 - b2 w2 , ( w2 - l2 v2 )</DecayChain>
  </DecayChains>
  <ParticleMassFunction>
    <ParticleGroup mass_function="M2" group_function="max">
      <Particle label="t1"/>
      <Particle label="t2"/>
    </ParticleGroup>
  </ParticleMassFunction>
  <ParticleLabels>
    <Particle label="t1"/> <Particle label="b1"/> <Particle label="w1" name="W"/> <Particle label="l1"/>
    <Particle label="t2"/> <Particle label="b2"/> <Particle label="w2" name="W"/> <Particle label="l2"/>
    <Particle label="v1" name="neutrino"/> <Particle label="v2" name="neutrino"/>
  </ParticleLabels>
  <ParticleProperties>
    <Particle name="W" mass="80."/>
    <Particle name="neutrino" mass="0." invisible="True"/>
  </ParticleProperties>
  <ParticleInvisibleSubsystem>
    <Subsystem set_value="manual"><Particle label="t1"/><Particle label="t2"/></Subsystem>
  </ParticleInvisibleSubsystem>
  <Constraints penalty_init="0.1">
    <Constraint type="equal">t1.M() - t2.M()</Constraint>
    <Constraint type="equal">(w1.M() - w2.M())/2.</Constraint>
  </Constraints>
  <ALM>
    <param name="tau_mu" value="0.5"/>
    <param name="eta_s" value="0.1"/>
    <param name="eta_ratio" value="100"/>
    <param name="gamma" value="0.2"/>
    <param name="b_eta0" value="0.5"/>
    <param name="b_eta" value="0.3"/>
    <param name="nIterMax" value="20"/>
  </ALM>
  <Minuit>
    <param name="maxfcn" value="5000"/>
    <strategy method="combined"/>
  </Minuit>
  <Calc/>
</ProcessCard>
