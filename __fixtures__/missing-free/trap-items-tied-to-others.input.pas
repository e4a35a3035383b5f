{ The items of the overwritten list are still in use, so Build stays as it is. }
program EarlyFree;
{$mode delphi}
uses SysUtils, Classes, Contnrs;
type
  TTool = class
    procedure SetGroup(Value: TList);
    procedure Run; virtual;
    property Group: TList write SetGroup;
  end;
  TStep = class
    Tool: TTool;
    constructor Create;
    destructor Destroy; override;
  end;
procedure TTool.SetGroup(Value: TList);
begin
  Value.Add(Self);
end;
procedure TTool.Run;
begin
  Writeln('run');
end;
constructor TStep.Create;
begin
  Tool := TTool.Create;
end;
destructor TStep.Destroy;
begin
  Tool.Free;
  inherited;
end;
procedure Build(Group: TList; More: Boolean);
var
  Steps: TObjectList;
  Step: TStep;
begin
  Steps := nil;
  try
    Steps := TObjectList.Create(True);
    Step := TStep.Create;
    Steps.Add(Step);
    Step := TStep(Steps[0]);
    Step.Tool.Group := Group;
    if More then
      Steps := TObjectList.Create(True);
    TTool(Group[0]).Run;
  finally
    FreeAndNil(Steps);
  end;
end;
begin
  Build(TList.Create, True);
end.
