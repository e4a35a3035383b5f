{ Like the calls that only allocate, but these check their input or call a handler. }
unit Example;

interface

uses
  System.Classes, System.JSON;

implementation

function Numbers(const Text: string): TJSONArray;
begin
  Result := TJSONArray.Create;
  try
    Result.AddElement(TJSONNumber.Create(Text));
  except
    Result.Free;
    raise;
  end;
end;

function Sort(Other: TStringList): TStringList;
begin
  Result := TStringList.Create;
  try
    Other.Sorted := True;
  except
    Result.Free;
    raise;
  end;
end;

end.
