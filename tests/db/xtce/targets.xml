<?xml version="1.0" encoding="UTF-8"?>
<!-- Types that several entries share, and constants that a sender fills in, for options to name. -->
<SpaceSystem name="Aim" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <AggregateParameterType name="Head">
        <MemberList><Member name="length" typeRef="U8"/><Member name="sum" typeRef="U8"/></MemberList>
      </AggregateParameterType>
      <AggregateParameterType name="Wrapper"><MemberList><Member name="head" typeRef="Head"/></MemberList></AggregateParameterType>
      <AggregateParameterType name="Lone"><MemberList><Member name="size" typeRef="U8"/></MemberList></AggregateParameterType>
      <BinaryParameterType name="Short">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="Tagged"><AlgorithmText>one</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="Long">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="Tagged"><AlgorithmText>two</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="Heir" baseType="Long"/>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="OWN" parameterTypeRef="Head"/>
      <Parameter name="ECHO" parameterTypeRef="Head"/>
      <Parameter name="OUTER" parameterTypeRef="Wrapper"/>
      <Parameter name="QUOTED" parameterTypeRef="Wrapper"/>
      <Parameter name="FIRST" parameterTypeRef="Lone"/>
      <Parameter name="SECOND" parameterTypeRef="Lone"/>
      <Parameter name="SHORT" parameterTypeRef="Short"/>
      <Parameter name="LONG" parameterTypeRef="Heir"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Ack">
        <EntryList>
          <ParameterRefEntry parameterRef="OWN"/>
          <ParameterRefEntry parameterRef="ECHO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Deep">
        <EntryList>
          <ParameterRefEntry parameterRef="QUOTED"/>
          <ParameterRefEntry parameterRef="OUTER"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Relay"><EntryList><ParameterRefEntry parameterRef="ECHO"/><ContainerRefEntry containerRef="Ack"/></EntryList></SequenceContainer>
      <SequenceContainer name="One">
        <EntryList>
          <ParameterRefEntry parameterRef="FIRST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Two">
        <EntryList>
          <ParameterRefEntry parameterRef="SECOND"/>
          <ParameterRefEntry parameterRef="ECHO"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Blobs">
        <EntryList>
          <ParameterRefEntry parameterRef="SHORT"/>
          <ParameterRefEntry parameterRef="LONG"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <MetaCommandSet>
      <MetaCommand name="Order" abstract="true">
        <ArgumentList><Argument name="Ticket" argumentTypeRef="U8"/><Argument name="Code" argumentTypeRef="U8"/></ArgumentList>
        <CommandContainer name="OrderBits">
          <EntryList>
            <FixedValueEntry name="Serial" binaryValue="0102"/>
            <ArgumentRefEntry argumentRef="Ticket"/>
            <ArgumentRefEntry argumentRef="Code"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Go">
        <BaseMetaCommand metaCommandRef="Order">
          <ArgumentAssignmentList>
            <ArgumentAssignment argumentName="Ticket" argumentValue="9"/>
            <ArgumentAssignment argumentName="Code" argumentValue="5"/>
          </ArgumentAssignmentList>
        </BaseMetaCommand>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
