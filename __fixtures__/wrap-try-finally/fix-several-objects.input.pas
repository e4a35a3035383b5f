{ Objects that are freed together share one try. Destruction keeps its order and its place. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInReverse;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  Target := TRes.Create('target');
  Source.Work;
  Target.Work;
  Target.Free;
  Source.Free;
end;

procedure FreedInOrder;
var
  Head, Body, Foot: TRes;
begin
  Head := TRes.Create('head');
  Body := TRes.Create('body');
  Foot := TRes.Create('foot');
  Body.Work;
  Head.Free;
  Body.Free;
  Foot.Free;
end;

procedure Nested;
var
  Outer, Inner: TRes;
begin
  Outer := TRes.Create('outer');
  Outer.Work;
  Inner := TRes.Create('inner');
  Inner.Work;
  Inner.Free;
  Outer.Work;
  Outer.Free;
end;

procedure Crossing;
var
  Early, Late: TRes;
begin
  Early := TRes.Create('early');
  Early.Work;
  Late := TRes.Create('late');
  Early.Work;
  Early.Free;
  Late.Work;
  Late.Free;
end;

procedure ReusedVariable;
var
  Page: TRes;
begin
  Page := TRes.Create('first');
  Page.Work;
  Page.Free;
  Step('between');
  Page := TRes.Create('second');
  Page.Work;
  Page.Free;
end;

begin
  Run('FreedInReverse', FreedInReverse);
  Run('FreedInOrder', FreedInOrder);
  Run('Nested', Nested);
  Run('Crossing', Crossing);
  Run('ReusedVariable', ReusedVariable);
end.
