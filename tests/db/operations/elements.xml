<?xml version="1.0" encoding="UTF-8"?>
<!-- Algorithms that read single elements of arrays, most with the operators of XTCE 1.0. -->
<SpaceSystem name="Rack" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="Real"/>
      <ArrayParameterType name="Three" arrayTypeRef="U8">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>2</FixedValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
      <AggregateParameterType name="Pack"><MemberList><Member name="cells" typeRef="Three"/></MemberList></AggregateParameterType>
      <ArrayParameterType name="Packs" arrayTypeRef="Pack">
        <DimensionList><Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>1</FixedValue></EndingIndex></Dimension></DimensionList>
      </ArrayParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="LEVELS" parameterTypeRef="Three"/>
      <Parameter name="PACKS" parameterTypeRef="Packs"/>
      <Parameter name="SPREAD" parameterTypeRef="Real"/>
      <Parameter name="TIMES" parameterTypeRef="Real"/>
      <Parameter name="HALF" parameterTypeRef="Real"/>
      <Parameter name="REST" parameterTypeRef="Real"/>
      <Parameter name="SQUARE" parameterTypeRef="Real"/>
      <Parameter name="EITHER" parameterTypeRef="Real"/>
      <Parameter name="BOTH" parameterTypeRef="Real"/>
      <Parameter name="DIFFER" parameterTypeRef="Real"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Report">
        <EntryList>
          <ParameterRefEntry parameterRef="LEVELS"/>
          <ParameterRefEntry parameterRef="PACKS"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="spread">
        <MathOperation outputParameterRef="SPREAD">
          <ParameterInstanceRefOperand parameterRef="PACKS[1].cells[0]"/>
          <ParameterInstanceRefOperand parameterRef="PACKS[0].cells[1]"/>
          <Operator>-</Operator>
          <TriggerSet><OnParameterUpdateTrigger parameterRef="PACKS"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="times">
        <MathOperation outputParameterRef="TIMES"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>mult</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="half">
        <MathOperation outputParameterRef="HALF"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>div</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="rest">
        <MathOperation outputParameterRef="REST"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>mod</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="square">
        <MathOperation outputParameterRef="SQUARE"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>exp</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="either">
        <MathOperation outputParameterRef="EITHER"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>bitor</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="both">
        <MathOperation outputParameterRef="BOTH"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>bitand</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
      <MathAlgorithm name="differ">
        <MathOperation outputParameterRef="DIFFER"><ParameterInstanceRef parameterRef="LEVELS[2]"/><Operator>bitxor</Operator><Value>2</Value></MathOperation>
      </MathAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
</SpaceSystem>
